// Shows scam alerts that arrive by Web Push. It caches nothing, and handles no requests.

self.addEventListener("install", () => self.skipWaiting());

function readAlert(data) {
  try {
    return data.json() ?? {};
  } catch {
    return {};
  }
}

// Browsers withdraw a subscription whose pushes show nothing, so an unreadable one is shown too.
self.addEventListener("push", (event) => {
  const { title, body, url, tag, lang } = readAlert(event.data);
  event.waitUntil(
    self.registration.showNotification(title || "Picket", { body, tag, lang, data: { url } }),
  );
});

/** An alert never leads to another site. */
function pageOf(url) {
  const { origin } = self.location;
  const feed = `${origin}/alerts`;
  try {
    const page = new URL(url ?? feed, origin);
    return page.origin === origin ? page.href : feed;
  } catch {
    return feed;
  }
}

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(self.clients.openWindow(pageOf(event.notification.data?.url)));
});
