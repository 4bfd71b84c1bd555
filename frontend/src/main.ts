import { mount } from 'svelte';
import App from './App.svelte';
import './app.css';
import { startSession } from './session.svelte';

await startSession();
mount(App, { target: document.body });
