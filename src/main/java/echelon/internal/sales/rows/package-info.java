/** Reads delimited text and workbooks as rows of cells, without interpreting them. */
package echelon.internal.sales.rows;
