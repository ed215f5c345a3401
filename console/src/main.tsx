import "./styles/base.css";

import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { createBrowserRouter } from "react-router";
import { RouterProvider } from "react-router/dom";
import { queryClient } from "./api/queryClient";
import { routes } from "./routes";
import { Toasts } from "./ui/Toasts";

const container = document.getElementById("console");
if (!container) throw new Error("index.html has no #console element");

createRoot(container).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      {/* Fields show values kept in the URL, and would flicker if it changed in a transition. */}
      <RouterProvider router={createBrowserRouter(routes)} useTransitions={false} />
      <Toasts />
    </QueryClientProvider>
  </StrictMode>,
);
