import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";

export interface Subpage {
  path: string;
  Component: ComponentType;
}

export interface Screen {
  path: string;
  name: string;
  icon: LucideIcon;
  Component: ComponentType;
  /** Pages that are reached from this one, and have no link in the navigation. */
  subpages?: Subpage[];
}

/** A group of screens under one heading of the navigation. */
export interface Area {
  name: string;
  screens: Screen[];
  /** Pages outside the frame that the group also leads to. */
  links?: Pick<Screen, "path" | "name" | "icon">[];
}
