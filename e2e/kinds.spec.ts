import { expect, line, sceneOf, test } from './editor.ts';
import { exported } from './keyframes.ts';

test('a new crowd is passers-by, and one click makes it soldiers, which is undone, saved and exported', async ({
  editor,
  page,
}) => {
  await editor.start({ scene: sceneOf() });
  await editor.fill('People', 12);
  await editor.draw(line([-8, 0], [8, 0]));
  await expect(editor.button('Passers-by')).toHaveAttribute('aria-pressed', 'true');
  await expect(editor.field('Independence')).toHaveValue('1');

  await editor.button('Soldiers').click();
  await expect(editor.field('In step')).toBeChecked();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(editor.field('Companions')).toHaveValue('0.4');

  await editor.button('Soldiers').click();
  await editor.fill('Pace', 1.2);
  await expect(editor.button('Soldiers')).toHaveAttribute('aria-pressed', 'false');
  await editor.autosaved();
  await page.reload();
  await editor.baked();
  expect(await editor.crowd()).toMatchObject({ inStep: true, independence: 0, companions: 0, irregularity: 0 });
  const { agents } = JSON.parse(await exported(editor));
  const phaseAt = ({ frames, phase }, frame) => {
    const key = frames.findIndex((at) => at > frame);
    return (
      phase[key - 1] + ((phase[key] - phase[key - 1]) * (frame - frames[key - 1])) / (frames[key] - frames[key - 1])
    );
  };
  for (const agent of agents)
    expect(Math.cos(2 * Math.PI * (phaseAt(agent, 150) - phaseAt(agents[0], 150)))).toBeGreaterThan(0.9);
});
