// Package display turns values into pictures, tables and text.
package display
