import { FolderOpen } from 'lucide-react';
import { useState } from 'react';
import type { Tracked } from '../../import/camera/tracked.ts';
import { addMover, chosenSort, needed } from '../edits/directing.ts';
import { currentScene } from '../state/document.ts';
import { complainOf } from '../state/notices.ts';
import { Button } from '../ui/buttons.tsx';
import { chooseFiles } from '../ui/choose-files.ts';
import { Dialog } from '../ui/dialog.tsx';
import { CheckField, SelectField } from '../ui/fields.tsx';
import { ButtonRow } from '../ui/section.tsx';
import { bytesOf, companionsAmong } from './files.ts';

const reader = () => import('../../import/moving-nodes.ts');

async function add(node: Tracked, asSet: boolean): Promise<void> {
  const scene = currentScene();
  const { path, ...level } = (await reader()).pathOfNode(scene, node, asSet ? scene.set : undefined);
  addMover({ ...chosenSort(), ...level, name: node.name.trim() || chosenSort().name }, needed(path));
}

function NodeDialog({ nodes, onClose }: { nodes: Tracked[]; onClose(): void }) {
  const [nth, setNth] = useState(0);
  const [asSet, setAsSet] = useState(false);
  const options = nodes.map(({ name }, value) => ({ value, label: name || `Node ${value + 1}` }));
  return (
    <Dialog title="A mover from a file" onClose={onClose}>
      <SelectField label="Node" options={options} value={nth} onChange={setNth} />
      {currentScene().set && (
        <CheckField label="Scale, turn and place it as the set is" value={asSet} onChange={setAsSet} />
      )}
      <ButtonRow>
        <Button primary onClick={() => add(nodes[nth], asSet).then(onClose)}>
          Add mover
        </Button>
      </ButtonRow>
    </Dialog>
  );
}

/** Takes a mover's path from an animated node, and asks which where there is a choice. */
export function MoverFileButton() {
  const [nodes, setNodes] = useState<Tracked[]>();
  async function read(files: File[]): Promise<void> {
    const file = files.find(({ name }) => !/\.bin$/i.test(name)) ?? files[0];
    try {
      const { readMovingNodes } = await reader();
      const found = await readMovingNodes(
        await bytesOf(file, 'set'),
        companionsAmong(files, 'set'),
        currentScene().fps,
      );
      if (found.length > 1 || currentScene().set) setNodes(found);
      else await add(found[0], false);
    } catch (error) {
      complainOf(`Could not take a mover from ${file.name}`, error);
    }
  }
  return (
    <>
      <Button icon={FolderOpen} onClick={() => chooseFiles(['.glb', '.gltf', '.fbx', '.bin'], read)}>
        From a file…
      </Button>
      {nodes && <NodeDialog nodes={nodes} onClose={() => setNodes(undefined)} />}
    </>
  );
}
