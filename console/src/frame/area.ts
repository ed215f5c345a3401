import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";

/** Fetches a page's code, in the form that a route's `lazy` takes. */
export type LazyPage = () => Promise<{ Component: ComponentType }>;

/** Names the pages of a module that is fetched when the first of them is needed. */
export function pagesOf<Name extends string>(load: () => Promise<Record<Name, ComponentType>>) {
  return (name: Name): LazyPage =>
    async () => ({ Component: (await load())[name] });
}

export interface Subpage {
  path: string;
  lazy: LazyPage;
}

export interface Screen extends Subpage {
  name: string;
  icon: LucideIcon;
  /** Pages that are reached from this one, and have no link in the navigation. */
  subpages?: Subpage[];
}

/** A group of screens under one heading of the navigation. */
export interface Area {
  /** Left out for the screens at the top, which need no heading. */
  name?: string;
  screens: Screen[];
  /** Pages outside the frame that the group also leads to. */
  links?: Pick<Screen, "path" | "name" | "icon">[];
}
