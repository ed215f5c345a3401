import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";

export interface Screen {
  path: string;
  name: string;
  icon: LucideIcon;
  Component: ComponentType;
}

/** A group of screens under one heading of the navigation. */
export interface Area {
  name: string;
  screens: Screen[];
}
