import '@fontsource-variable/inter';
import './styles/index.css';
import { createRoot } from 'react-dom/client';
import { startBaker } from './bake/baker.ts';
import { refillChangedBands } from './edits/refill.ts';
import { watchForMissingCharacters } from './figures/missing-characters.ts';
import { keepOffline } from './offline/keep-offline.ts';
import { startAnalysis } from './report/analysis.ts';
import { Editor } from './shell/editor.tsx';
import { acceptDroppedFiles } from './shell/file-drop.ts';
import { frameOpenedScenes, keepGrownCrowdsInSight, keepNewCrowdsInSight } from './shell/framing.ts';
import { startShortcuts } from './shell/shortcuts.ts';
import { startClock } from './state/playback.ts';
import { dropStaleSolos } from './state/visible.ts';
import { startAutosave } from './storage/autosave.ts';
import { openFirstScene } from './storage/open.ts';

dropStaleSolos();
refillChangedBands();
startBaker();
startAnalysis();
startClock();
startAutosave();
frameOpenedScenes();
keepNewCrowdsInSight();
keepGrownCrowdsInSight();
watchForMissingCharacters();

// Nothing can be drawn before the first scene is in, or that scene would take its place.
openFirstScene().then(() => {
  startShortcuts();
  acceptDroppedFiles();
  createRoot(document.getElementById('editor') as HTMLElement).render(<Editor />);
  keepOffline();
});
