import { mount } from 'svelte';
import App from './App.svelte';
import './app.css';
import { lab } from './lab/lab.svelte';
import { startSession } from './session.svelte';

await startSession();
await lab.load();
mount(App, { target: document.body });
