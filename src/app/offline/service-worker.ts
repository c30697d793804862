// Keeps a hosted editor working with the network off. It imports nothing, so that it builds to one plain script.

declare const self: ServiceWorkerGlobalScope;
/** Filled in by scripts/offline-plugin.ts. The files' names hold their hashes, so a name never changes its meaning. */
declare const RELEASE: { id: string; files: string[] };

const { id, files } = RELEASE;
const PAGE = self.registration.scope;
const CACHE_PREFIX = `crowdsketch ${PAGE} `;
/** Milliseconds that a silent network may hold up the page. */
const PATIENCE = 4000;

async function keepRelease(): Promise<void> {
  const cache = await caches.open(CACHE_PREFIX + id);
  await cache.addAll([new Request(PAGE, { cache: 'no-cache' }), ...files]);
  await self.skipWaiting();
}

const ownCaches = async (): Promise<string[]> => (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));

/** The last release stays too: a tab that still runs it loads its exporters only when it needs them. */
async function dropOldReleases(): Promise<void> {
  const older = [];
  for (const name of (await ownCaches()).filter((other) => other !== CACHE_PREFIX + id)) {
    if (await caches.match(PAGE, { cacheName: name })) older.push(name);
    else await caches.delete(name);
  }
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** With these headers the page may share memory with its workers, on a host that cannot be told to send them. */
function isolated(response: Response): Response {
  if (response.status !== 200) return response;
  const headers = new Headers(response.headers);
  headers.set('Cross-Origin-Opener-Policy', 'same-origin');
  headers.set('Cross-Origin-Embedder-Policy', 'require-corp');
  return new Response(response.body, { headers });
}

/** The host's page if it answers, so that a new release shows at the first reload. */
async function page(request: Request): Promise<Response> {
  const hosted = fetch(request, { cache: 'no-cache' });
  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE));
  const answer = await Promise.race([hosted.catch(() => undefined), silence]);
  if (!answer || answer.status >= 500) {
    return isolated((await caches.match(PAGE, { cacheName: CACHE_PREFIX + id, ignoreVary: true })) ?? (await hosted));
  }
  if (!answer.ok || (await answer.clone().text()).includes('content="Crowdsketch"')) return isolated(answer);
  // Something else now lives at this address, as often happens on localhost.
  await Promise.all([self.registration.unregister(), ...(await ownCaches()).map((name) => caches.delete(name))]);
  return answer;
}

const asset = async (request: Request): Promise<Response> =>
  isolated((await caches.match(request, { ignoreVary: true })) ?? (await fetch(request)));

self.addEventListener('install', (event) => event.waitUntil(keepRelease()));
self.addEventListener('activate', (event) => event.waitUntil(dropOldReleases()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const [path] = request.url.split(/[?#]/);
  if (request.method !== 'GET') return;
  if (path === PAGE || path === `${PAGE}index.html`) event.respondWith(page(request));
  else if (path.startsWith(`${PAGE}assets/`)) event.respondWith(asset(request));
});

export {};
