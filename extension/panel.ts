import { mountPanel } from '../panel/mount.tsx';
import { DevToolsHost } from './devtools-host.ts';

mountPanel(document.getElementById('panel') as HTMLElement, new DevToolsHost());
