import { Copyright, Gavel, Globe, History, Inbox, MicOff } from "lucide-react";
import type { RouteObject } from "react-router";
import { pagesOf, type Area } from "../../frame/area";

const publicPage = pagesOf(() => import("./public/pages"));
const inboxPage = pagesOf(() => import("./inbox/pages"));
const adminPage = pagesOf(() => import("./admin/pages"));

// The server's mails link to a link, a request's status, the inbox and the queue.

export const publicModerationRoutes: RouteObject = {
  lazy: publicPage("LinksFrame"),
  children: [
    { path: "/links", lazy: publicPage("LinksPage") },
    { path: "/links/:slug", lazy: publicPage("LinkPage") },
    { path: "/my-links", lazy: publicPage("OwnLinksPage") },
    { path: "/my-reports", lazy: publicPage("OwnReportsPage") },
    { path: "/copyright", lazy: publicPage("RequestFormPage") },
    { path: "/copyright/status", lazy: publicPage("StatusPage") },
  ],
};

export const creator: Area = {
  name: "Your content",
  screens: [
    {
      path: "/requests",
      name: "Copyright inbox",
      icon: Inbox,
      lazy: inboxPage("InboxPage"),
      subpages: [{ path: "/requests/:id", lazy: inboxPage("RequestPage") }],
    },
  ],
  links: [{ path: "/links", name: "Public links", icon: Globe }],
};

export const moderation: Area = {
  name: "Moderation",
  screens: [
    { path: "/admin/queue", name: "Queue", icon: Gavel, lazy: adminPage("QueuePage") },
    {
      path: "/admin/requests",
      name: "All requests",
      icon: Copyright,
      lazy: adminPage("RequestsPage"),
    },
    { path: "/admin/muted", name: "Muted wallets", icon: MicOff, lazy: adminPage("MutedPage") },
    {
      path: "/admin/moderation-log",
      name: "Moderation log",
      icon: History,
      lazy: adminPage("LogPage"),
    },
  ],
};
