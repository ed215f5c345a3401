import { Fragment, type MouseEvent, type ReactNode } from "react";
import { VisuallyHidden } from "react-aria-components";
import { Skeleton } from "./Skeleton";
import styles from "./Table.module.css";

export interface Column<Row> {
  header: string;
  /** A control that stands in the header's place. */
  headerControl?: ReactNode;
  cell: (row: Row) => ReactNode;
  /**
   * "brief" never wraps; "number" also aligns right. "actions" hides its header, "controls" keeps
   * it, and "select" holds the checkboxes that come before the row's name.
   */
  kind?: "brief" | "number" | "actions" | "controls" | "select";
  /** Left out where it would crowd the others. The row's details must show it too. */
  isSecondary?: boolean;
  /** Holds sentences, so it gets a fixed share of a wide panel and a whole line of a narrow one. */
  isLong?: boolean;
}

export interface TableProps<Row> {
  label: string;
  /** The first column of text names the row. In a narrow panel, the others are listed under it. */
  columns: Column<Row>[];
  /** Undefined while they load. */
  rows: Row[] | undefined;
  rowKey: (row: Row) => string;
  /** Shown in place of a table without rows. */
  empty: ReactNode;
  /** A larger target for pointers. The row must also hold a button that does the same. */
  onRowClick?: (row: Row) => void;
  /** What is unfolded under a row, if anything. */
  expansion?: (row: Row) => ReactNode;
}

const SKELETON_ROWS = [1, 2, 3, 4];

export function Table<Row>(props: TableProps<Row>) {
  const { label, columns, rows, rowKey, empty, onRowClick, expansion } = props;
  if (rows?.length === 0) return <div className={styles.empty}>{empty}</div>;

  const naming = columns.find(({ kind }) => kind !== "select");
  const cells = (content: (column: Column<Row>) => ReactNode) =>
    columns.map((column) => (
      <td
        key={column.header}
        className={column === naming ? styles.name : undefined}
        data-kind={column.kind}
        data-secondary={column.isSecondary}
        data-long={column.isLong}
        data-label={column.header}
      >
        {content(column)}
      </td>
    ));

  function renderRow(row: Row) {
    const unfolded = expansion?.(row);
    return (
      <Fragment key={rowKey(row)}>
        <tr
          className={onRowClick ? styles.clickable : styles.row}
          onClick={onRowClick && ((event) => isPlainClick(event) && onRowClick(row))}
        >
          {cells((column) => column.cell(row))}
        </tr>
        {unfolded && (
          <tr className={styles.expansion}>
            <td colSpan={columns.length}>{unfolded}</td>
          </tr>
        )}
      </Fragment>
    );
  }

  return (
    <table className={styles.table} aria-label={label} aria-busy={!rows}>
      <thead>
        <tr>
          {columns.map(({ header, headerControl, kind, isSecondary }) => (
            <th key={header} scope="col" data-kind={kind} data-secondary={isSecondary}>
              {kind === "actions" || kind === "select" ? (
                <VisuallyHidden>{header}</VisuallyHidden>
              ) : (
                header
              )}
              {headerControl}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows?.map(renderRow) ??
          SKELETON_ROWS.map((key) => (
            <tr key={key} className={styles.row} aria-hidden>
              {cells(() => (
                <Skeleton />
              ))}
            </tr>
          ))}
      </tbody>
    </table>
  );
}

/** False for a click on or near a control, and for the one that ends a selection of text. */
function isPlainClick({ target }: MouseEvent): boolean {
  const controls = "a, button, [data-kind='controls'], [data-kind='select']";
  const onControl = target instanceof Element && target.closest(controls) !== null;
  return !onControl && !getSelection()?.toString();
}
