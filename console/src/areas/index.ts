import type { Area } from "../frame/area";
import { certificates } from "./certificates";

/** An entry here gives an area its routes and its place in the navigation. */
export const AREAS: Area[] = [certificates];

export const HOME = "/certificates";
