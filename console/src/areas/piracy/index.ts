import { BookUser, CreditCard, FolderOpen, HeartPulse, Package, Signature } from "lucide-react";
import { pagesOf, type Area } from "../../frame/area";

const page = pagesOf(() => import("./pages"));

export const piracy: Area = {
  name: "Piracy",
  screens: [
    { path: "/piracy", name: "Overview", icon: HeartPulse, lazy: page("OverviewPage") },
    {
      path: "/piracy/cases",
      name: "Cases",
      icon: FolderOpen,
      lazy: page("CasesPage"),
      subpages: [{ path: "/piracy/cases/:id", lazy: page("CasePage") }],
    },
    {
      path: "/piracy/products",
      name: "Products",
      icon: Package,
      lazy: page("ProductsPage"),
      subpages: [
        { path: "/piracy/products/:id", lazy: page("ProductPage") },
        { path: "/piracy/scans/:id", lazy: page("ScanPage") },
      ],
    },
    { path: "/piracy/contacts", name: "Contacts", icon: BookUser, lazy: page("ContactsPage") },
    {
      path: "/piracy/settings",
      name: "Notice settings",
      icon: Signature,
      lazy: page("ProfilePage"),
    },
    { path: "/billing", name: "Plan and billing", icon: CreditCard, lazy: page("BillingPage") },
  ],
};
