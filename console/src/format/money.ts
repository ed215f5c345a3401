/** "$1,490", "€49.99". Whole amounts lose their decimals. */
export function formatMoney(amount: number, currency: string): string {
  const maximumFractionDigits = Number.isInteger(amount) ? 0 : 2;
  return new Intl.NumberFormat("en", { style: "currency", currency, maximumFractionDigits }).format(
    amount,
  );
}
