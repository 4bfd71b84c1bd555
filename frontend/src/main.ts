import { mount } from 'svelte';
import App from './App.svelte';
import './app.css';
import { lab } from './lab/lab.svelte';
import { session, startSession } from './session.svelte';

await startSession();
if (!session.fault) await lab.load();
mount(App, { target: document.body });
