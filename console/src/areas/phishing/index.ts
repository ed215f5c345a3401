import { FishingHook } from "lucide-react";
import { pagesOf, type Area } from "../../frame/area";

const page = pagesOf(() => import("./pages"));

export const phishing: Area = {
  name: "Phishing",
  screens: [
    {
      path: "/phishing",
      name: "Phishing cases",
      icon: FishingHook,
      lazy: page("CasesPage"),
      subpages: [{ path: "/phishing/:id", lazy: page("CasePage") }],
    },
  ],
};
