import { BookUser, CreditCard, FolderOpen, HeartPulse, Package, Signature } from "lucide-react";
import type { Area } from "../../frame/area";
import { BillingPage } from "./billing/BillingPage";
import { CasePage } from "./case/CasePage";
import { CasesPage } from "./cases/CasesPage";
import { ContactsPage } from "./contacts/ContactsPage";
import { OverviewPage } from "./overview/OverviewPage";
import { ProductPage } from "./products/ProductPage";
import { ProductsPage } from "./products/ProductsPage";
import { ProfilePage } from "./profile/ProfilePage";
import { ScanPage } from "./scans/ScanPage";

export const piracy: Area = {
  name: "Piracy",
  screens: [
    { path: "/piracy", name: "Overview", icon: HeartPulse, Component: OverviewPage },
    {
      path: "/piracy/cases",
      name: "Cases",
      icon: FolderOpen,
      Component: CasesPage,
      subpages: [{ path: "/piracy/cases/:id", Component: CasePage }],
    },
    {
      path: "/piracy/products",
      name: "Products",
      icon: Package,
      Component: ProductsPage,
      subpages: [
        { path: "/piracy/products/:id", Component: ProductPage },
        { path: "/piracy/scans/:id", Component: ScanPage },
      ],
    },
    { path: "/piracy/contacts", name: "Contacts", icon: BookUser, Component: ContactsPage },
    { path: "/piracy/settings", name: "Notice settings", icon: Signature, Component: ProfilePage },
    { path: "/billing", name: "Plan and billing", icon: CreditCard, Component: BillingPage },
  ],
};
