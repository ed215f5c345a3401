import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "../../../api/client";
import type { Product } from "../../../api/schema";
import { PIRACY } from "../requests";

/** Every product, newest first. A plan keeps them few enough to load at once. */
export function useProducts() {
  return useQuery({
    queryKey: [PIRACY, "products"],
    queryFn: async () => {
      const products: Product[] = [];
      let cursor: string | undefined;
      do {
        const page = await unwrap(api.GET("/api/products", { params: { query: { cursor } } }));
        products.push(...page.items);
        cursor = page.next_cursor ?? undefined;
      } while (cursor);
      return products;
    },
    staleTime: 5000,
  });
}

export function useProduct(id: string) {
  return useQuery({
    queryKey: [PIRACY, "product", id],
    queryFn: () => unwrap(api.GET("/api/products/{id}", { params: { path: { id } } })),
  });
}
