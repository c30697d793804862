import type { PointerEvent as ReactPointerEvent } from 'react';
import { beginDrag, cancelDrag, endDrag } from '../state/document.ts';

/** Pixels that a pointer may slip before a press counts as a drag. */
export const SLIP = 4;

/** Follows a pressed pointer until it lifts. `end` learns whether it was cancelled. */
export function followPointer(
  press: ReactPointerEvent,
  move: (event: PointerEvent) => void,
  end?: (cancelled: boolean) => void,
): void {
  if (press.button !== 0) return;
  press.currentTarget.setPointerCapture(press.pointerId);
  const following = new AbortController();
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', handle: (event: PointerEvent) => void): void =>
    window.addEventListener(type, (event) => event.pointerId === press.pointerId && handle(event), following);
  const finish = (event: PointerEvent): void => {
    following.abort();
    end?.(event.type === 'pointercancel');
  };
  on('pointermove', move);
  on('pointerup', finish);
  on('pointercancel', finish);
}

/** As `followPointer`, for a drag that edits the scene: it is one undo step, and a mere tap changes nothing. */
export function dragToEdit(press: ReactPointerEvent, move: (event: PointerEvent) => void): void {
  let dragging = false;
  const follow = (event: PointerEvent): void => {
    if (!dragging && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < SLIP) return;
    if (!dragging) beginDrag();
    dragging = true;
    move(event);
  };
  followPointer(press, follow, (cancelled) => (cancelled ? cancelDrag() : endDrag()));
}
