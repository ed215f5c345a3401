import type { RouteObject } from "react-router";
import type { Area } from "../frame/area";
import { certificates } from "./certificates";
import { creator, moderation, publicModerationRoutes } from "./moderation";
import { overview } from "./overview";
import { phishing } from "./phishing";
import { piracy } from "./piracy";
import { scams } from "./scams/admin";
import { publicScamRoutes } from "./scams/public";

/** An entry here gives an area its routes and its place in the navigation. */
export const AREAS: Area[] = [overview, certificates, phishing, piracy, creator];

/** The same, for areas that only admins work in. */
export const ADMIN_AREAS: Area[] = [moderation, scams];

/** Pages that need no account, and bring their own frame. */
export const PUBLIC_ROUTES: RouteObject[] = [publicScamRoutes, publicModerationRoutes];
