import { CirclePause, Users } from "lucide-react";
import type { Area } from "../frame/area";
import { JobsPage } from "./JobsPage";
import { PeoplePage } from "./PeoplePage";

export const admin: Area = {
  name: "Administration",
  screens: [
    { path: "/admin/people", name: "People", icon: Users, Component: PeoplePage },
    { path: "/admin/jobs", name: "Parked jobs", icon: CirclePause, Component: JobsPage },
  ],
};
