import type { MouseEvent, ReactNode } from "react";
import { VisuallyHidden } from "react-aria-components";
import { Skeleton } from "./Skeleton";
import styles from "./Table.module.css";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** "brief" never wraps; "number" also aligns right; "actions" hides its header. */
  kind?: "brief" | "number" | "actions";
}

export interface TableProps<Row> {
  label: string;
  /** The first column names the row. In a narrow panel, the others are listed under it. */
  columns: Column<Row>[];
  /** Undefined while they load. */
  rows: Row[] | undefined;
  rowKey: (row: Row) => string;
  /** Shown in place of a table without rows. */
  empty: ReactNode;
  /** A larger target for pointers. The row must also hold a button that does the same. */
  onRowClick?: (row: Row) => void;
}

const SKELETON_ROWS = [1, 2, 3, 4];

export function Table<Row>({ label, columns, rows, rowKey, empty, onRowClick }: TableProps<Row>) {
  if (rows?.length === 0) return <div className={styles.empty}>{empty}</div>;

  const cells = (content: (column: Column<Row>) => ReactNode) =>
    columns.map((column) => (
      <td key={column.header} data-kind={column.kind} data-label={column.header}>
        {content(column)}
      </td>
    ));

  return (
    <table className={styles.table} aria-label={label} aria-busy={!rows}>
      <thead>
        <tr>
          {columns.map(({ header, kind }) => (
            <th key={header} scope="col" data-kind={kind}>
              {kind === "actions" ? <VisuallyHidden>{header}</VisuallyHidden> : header}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows?.map((row) => (
          <tr
            key={rowKey(row)}
            className={onRowClick && styles.clickable}
            onClick={onRowClick && ((event) => isPlainClick(event) && onRowClick(row))}
          >
            {cells((column) => column.cell(row))}
          </tr>
        )) ??
          SKELETON_ROWS.map((key) => (
            <tr key={key} aria-hidden>
              {cells(() => (
                <Skeleton />
              ))}
            </tr>
          ))}
      </tbody>
    </table>
  );
}

/** False for a click on a control, and for the one that ends a selection of text. */
function isPlainClick({ target }: MouseEvent): boolean {
  const onControl = target instanceof Element && target.closest("a, button") !== null;
  return !onControl && !getSelection()?.toString();
}
