import type { StrokePoint } from '../../scene/schema/shapes.ts';
import type { Pixel } from '../state/pixels.ts';
import { distance, roundedPoint } from '../strokes/line-geometry.ts';
import type { Gesture, Press } from '../tools/tool.ts';
import { TOOLS } from '../tools/tools.ts';
import { SLIP } from '../ui/drag.ts';
import { penIsNear, whenPenIsSeen } from './pen-presence.ts';
import type { Surface } from './surface.ts';
import { wheelZoom } from './wheel.ts';

/** Bits of `PointerEvent.buttons`. */
const BARREL_OR_MIDDLE = 2 | 4;
const ERASER = 32;

const REACH_IN_PIXELS: Record<string, number> = { pen: 12, touch: 18 };
const reachOf = (event: PointerEvent): number => REACH_IN_PIXELS[event.pointerType] ?? 9;

/** A pointer that is down. With no gesture, it moves the view. */
interface Contact {
  type: string;
  start: Pixel;
  pixel: Pixel;
  startTime: number;
  pressure: number;
  moved: boolean;
  pans: boolean;
  gesture?: Gesture;
}

let gesturing: PointerInput | undefined;

export const gestureUnderWay = (): boolean => !!gesturing;

export const cancelGesture = (): void => gesturing?.dropAll();

/** Turns a view's pen, mouse and touch events into tool gestures, pans and zooms. Konva's events would hide a cancel. */
export class PointerInput {
  private readonly contacts = new Map<number, Contact>();
  private readonly listening = new AbortController();
  private corner: Pixel = [0, 0];

  constructor(
    private readonly element: HTMLElement,
    private readonly surface: Surface,
  ) {
    const options = { signal: this.listening.signal, passive: false };
    element.addEventListener('pointerdown', (event) => this.down(event), options);
    element.addEventListener('pointermove', (event) => this.move(event), options);
    element.addEventListener('pointerup', (event) => this.up(event), options);
    element.addEventListener('pointercancel', (event) => this.drop(event.pointerId), options);
    element.addEventListener('lostpointercapture', (event) => this.drop(event.pointerId), options);
    element.addEventListener('wheel', (event) => this.wheel(event), options);
    element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
    // Without this, an iPad's Scribble takes quick Pencil strokes for handwriting: WebKit's bug 217430.
    element.addEventListener('touchmove', (event) => event.cancelable && event.preventDefault(), options);
    whenPenIsSeen(() => this.dropAll('touch'), options.signal);
  }

  dispose(): void {
    this.dropAll();
    this.listening.abort();
  }

  dropAll(type?: string): void {
    for (const [id, contact] of this.contacts) if (!type || contact.type === type) this.drop(id);
  }

  private drop(id: number): void {
    this.release(id)?.cancel();
  }

  private release(id: number): Gesture | undefined {
    const gesture = this.contacts.get(id)?.gesture;
    this.contacts.delete(id);
    if (gesture) gesturing = undefined;
    return gesture;
  }

  private pixelOf(event: MouseEvent): Pixel {
    if (this.contacts.size === 0) {
      const { left, top } = this.element.getBoundingClientRect();
      this.corner = [left, top];
    }
    return [event.clientX - this.corner[0], event.clientY - this.corner[1]];
  }

  private sampleOf(event: PointerEvent, contact: Pick<Contact, 'startTime' | 'pressure'>): StrokePoint | undefined {
    const ground = this.surface.groundAt(this.pixelOf(event));
    if (!ground) return undefined;
    const seconds = (event.timeStamp - contact.startTime) / 1000;
    // A lifting pen reports no pressure, which is not the line thinning.
    if (event.type !== 'pointerup') contact.pressure = event.pressure;
    return roundedPoint<StrokePoint>(
      event.pointerType === 'pen' ? [...ground.place, seconds, contact.pressure] : [...ground.place, seconds],
    );
  }

  private pressOf(event: PointerEvent): Press | undefined {
    const pixel = this.pixelOf(event);
    const metresPerPixel = this.surface.groundAt(pixel)?.metresPerPixel;
    const at = this.sampleOf(event, { startTime: event.timeStamp, pressure: 0 });
    if (!at || !metresPerPixel) return undefined;
    const agent = () => this.surface.agentAt(pixel, reachOf(event));
    const { view } = this.surface;
    return { at, metresPerPixel, reach: reachOf(event) * metresPerPixel, agent, view, pixel, adds: event.shiftKey };
  }

  private down(event: PointerEvent): void {
    const type = event.pointerType;
    const others = [...this.contacts.values()];
    if (type === 'touch' && penIsNear()) return;
    if (others.some((other) => type !== 'touch' || other.type !== 'touch')) return;
    // A second finger turns a stroke into a pinch.
    for (const other of others) {
      other.gesture?.cancel();
      Object.assign(other, { gesture: undefined, pans: true, moved: true });
      gesturing = undefined;
    }
    if (gesturing) return;
    const pans = others.length > 0 || (event.buttons & BARREL_OR_MIDDLE) !== 0;
    const tool = event.buttons & ERASER ? TOOLS.erase : this.surface.tool();
    if (!pans && tool.cursor === 'crosshair') this.surface.holdStill?.();
    const press = pans ? undefined : this.pressOf(event);
    const pixel = this.pixelOf(event);
    const gesture = press
      ? tool.press(press)
      : pans
        ? undefined
        : tool.pressSky?.(this.surface.view, pixel, event.shiftKey);
    const { timeStamp: startTime, pressure } = event;
    this.contacts.set(event.pointerId, { type, start: pixel, pixel, startTime, pressure, moved: pans, pans, gesture });
    if (gesture) {
      gesturing = this;
      this.surface.holdStill?.();
    }
    this.element.setPointerCapture(event.pointerId);
  }

  private move(event: PointerEvent): void {
    const contact = this.contacts.get(event.pointerId);
    if (contact?.gesture) {
      const coalesced = event.getCoalescedEvents?.() ?? [];
      this.feed(contact, coalesced.length > 0 ? coalesced : [event], event.shiftKey);
    } else if (contact) {
      this.navigate(contact, this.pixelOf(event), event.shiftKey);
    } else if (this.contacts.size === 0 && event.pointerType !== 'touch') {
      const [tool, press] = [this.surface.tool(), this.pressOf(event)];
      this.element.style.cursor = (press && tool.hover?.(press, event.shiftKey)) ?? tool.cursor;
    }
  }

  private feed(contact: Contact, events: PointerEvent[], constrained: boolean): void {
    const samples = events.map((event) => this.sampleOf(event, contact)).filter((sample) => !!sample);
    if (samples.length > 0) contact.gesture?.move(samples, constrained);
    contact.gesture?.point?.(this.pixelOf(events[events.length - 1]));
  }

  private navigate(contact: Contact, to: Pixel, shift: boolean): void {
    contact.moved ||= distance(contact.start, to) >= SLIP;
    if (!contact.moved) return;
    const from = contact.pixel;
    const share = 1 / this.contacts.size;
    contact.pixel = to;
    this.surface.drag([(to[0] - from[0]) * share, (to[1] - from[1]) * share], contact.pans || shift);
    const other = [...this.contacts.values()].find((it) => it !== contact)?.pixel;
    if (!other || Math.min(distance(from, other), distance(to, other)) < SLIP) return;
    this.surface.zoom(distance(to, other) / distance(from, other), [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
  }

  private up(event: PointerEvent): void {
    const contact = this.contacts.get(event.pointerId);
    if (!contact) return;
    this.feed(contact, [event], event.shiftKey);
    this.release(event.pointerId)?.end();
    if (!contact.gesture && !contact.moved) this.surface.tap?.(contact.pixel, reachOf(event), event.shiftKey);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    if (gesturing) return;
    this.surface.zoom(wheelZoom(event), this.pixelOf(event));
  }
}
