import type { Area } from "../frame/area";
import { certificates } from "./certificates";
import { piracy } from "./piracy";

/** An entry here gives an area its routes and its place in the navigation. */
export const AREAS: Area[] = [certificates, piracy];

export const HOME = "/certificates";
