/** Milliseconds in which the first bake and the 3D view have the network to themselves. */
const HEAD_START = 2000;

/** Has the browser keep a copy of a hosted editor. `crowdsketch edit` takes the link out: its files are at hand. */
export function keepOffline(): void {
  const link = document.querySelector<HTMLLinkElement>('link[rel="crowdsketch-offline"]');
  // Over plain HTTP, or in some private windows, there are no service workers, and the page works online only.
  if (link) setTimeout(() => navigator.serviceWorker?.register(link.href).catch(() => undefined), HEAD_START);
}
