import { lazy, Suspense } from 'react';
import { usePendingCameras } from '../sets/camera-files.ts';
import { usePending } from '../sets/pending.ts';
import { closeDialog, useWorkspace } from '../state/workspace.ts';
import { Timeline } from '../timeline/timeline.tsx';
import { Splitter } from '../ui/splitter.tsx';
import { GalleryDialog } from '../welcome/gallery-dialog.tsx';
import { KeysDialog } from './keys-dialog.tsx';
import { Recoverable } from './recoverable.tsx';
import { ScenesDialog } from './scenes-dialog.tsx';
import { SearchDialog } from './search-dialog.tsx';
import { SidePanel } from './side-panel.tsx';
import { ToolBar } from './tool-bar.tsx';
import { ToolRail } from './tool-rail.tsx';
import { TopBar } from './top-bar.tsx';
import { Views } from './views.tsx';

const ExportDialog = lazy(async () => ({ default: (await import('../export/export-dialog.tsx')).ExportDialog }));

const ImportDialog = lazy(async () => ({ default: (await import('../sets/import-dialog.tsx')).ImportDialog }));

const CameraDialog = lazy(async () => ({ default: (await import('../shot/camera-dialog.tsx')).CameraDialog }));

function PendingCameras() {
  const pending = usePendingCameras((state) => state.pending);
  if (!pending) return null;
  return (
    <Recoverable what="The camera's dialog">
      <Suspense>
        <CameraDialog pending={pending} />
      </Suspense>
    </Recoverable>
  );
}

function PendingImport() {
  if (!usePending((state) => state.pending)) return null;
  return (
    <Recoverable what="The import dialog">
      <Suspense>
        <ImportDialog />
      </Suspense>
    </Recoverable>
  );
}

function OpenDialog() {
  const dialog = useWorkspace((state) => state.dialog);
  if (dialog === 'keys') return <KeysDialog />;
  if (dialog === 'search') return <SearchDialog />;
  if (dialog === 'scenes') return <ScenesDialog />;
  if (dialog === 'gallery') return <GalleryDialog />;
  if (dialog !== 'export') return null;
  return (
    <Recoverable what="The export dialog">
      <Suspense>
        <ExportDialog onClose={closeDialog} />
      </Suspense>
    </Recoverable>
  );
}

export function Editor() {
  return (
    <div className="editor">
      <TopBar />
      <ToolRail />
      <main>
        <ToolBar />
        <Views />
        <Splitter of="timelineHeight" />
        <Recoverable what="The timeline">
          <Timeline />
        </Recoverable>
      </main>
      <SidePanel />
      <OpenDialog />
      <PendingImport />
      <PendingCameras />
    </div>
  );
}
