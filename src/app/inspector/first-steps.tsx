import { useDocument } from '../state/document.ts';

const STEPS = [
  {
    title: 'Draw a route',
    text: 'A crowd walks it: fast where your pen was fast.',
    route: 'M6 27C22 27 26 13 56 13m-6-5 6 5-6 5',
    edges: '',
  },
  {
    title: 'Draw its sides',
    text: 'Wide is loose, narrow is tight.',
    route: 'M6 20H56',
    edges: 'M6 5C26 5 30 15 56 15M6 35C26 35 30 25 56 25',
  },
  {
    title: 'Scribble for a mob',
    text: 'Smooth sides make a parade.',
    route: 'M6 20H56',
    edges: 'M6 8H28l4-4 3 7 4-8 4 8 4-7 4 7 5-5M6 32H28l4 4 3-7 4 8 4-8 4 7 4-7 5 5',
  },
];

/** What the inspector shows while nothing is selected. */
export function FirstSteps() {
  const hasCrowds = useDocument((state) => state.scene.crowds.length > 0);
  return (
    <div className="first-steps">
      <ol>
        {STEPS.map(({ title, text, route, edges }) => (
          <li key={title}>
            <svg viewBox="0 0 62 40" aria-hidden="true">
              <path d={edges} className="edges" />
              <path d={route} />
            </svg>
            <p>
              <strong>{title}</strong>
              {text}
            </p>
          </li>
        ))}
      </ol>
      <p className="note">
        {hasCrowds && 'Pick a crowd above to change it. '}
        <kbd>?</kbd> lists the keys.
      </p>
    </div>
  );
}
