import { forgivingStorage } from '../state/web-storage.ts';

/** What a tab needs to come back to its own scene after a reload. */
interface TabMemory {
  /** The autosave that it shows. */
  id?: string;
  /** A fingerprint of the file that `crowdsketch edit` last gave it. */
  served?: number;
}

const KEY = 'crowdsketch-tab-1';
const storage = forgivingStorage('sessionStorage');

export const tabMemory = (): TabMemory => JSON.parse(storage.getItem(KEY) ?? '{}');

export const rememberInTab = (change: TabMemory): void =>
  storage.setItem(KEY, JSON.stringify({ ...tabMemory(), ...change }));
