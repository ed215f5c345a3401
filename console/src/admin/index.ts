import { Activity, Users } from "lucide-react";
import { pagesOf, type Area } from "../frame/area";

const page = pagesOf(() => import("./pages"));

export const admin: Area = {
  name: "Administration",
  screens: [
    { path: "/admin/people", name: "People", icon: Users, lazy: page("PeoplePage") },
    { path: "/admin/operations", name: "Operations", icon: Activity, lazy: page("OperationsPage") },
  ],
};
