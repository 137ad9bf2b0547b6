//! Which regions of a table a cell is in, since a table's style may format each in its own way.

use super::xml::Element;

/// The regions, with those that win over others first.
pub(super) const REGIONS: [&str; 13] = [
    "nwCell",
    "neCell",
    "swCell",
    "seCell",
    "firstCol",
    "lastCol",
    "firstRow",
    "lastRow",
    "band1Horz",
    "band2Horz",
    "band1Vert",
    "band2Vert",
    "wholeTable",
];

/// What a table's style is asked to do along its rows, or along its columns.
#[derive(Clone, Copy)]
struct Banding {
    marks_first: bool,
    marks_last: bool,
    /// The number of rows or columns in a band.
    band: Option<usize>,
}

/// Which regions a table has switched on.
pub(super) struct Regions {
    rows: Banding,
    columns: Banding,
}

impl Regions {
    /// `bands` has the rows and the columns in a band, as the table's style has them.
    pub fn of(properties: Option<Element>, bands: [Option<usize>; 2]) -> Self {
        /// The first row, the first column and bands of rows.
        const DEFAULT_LOOK: u32 = 0x04A0;
        let look = properties.and_then(|properties| properties.child("tblLook"));
        let bits = look.and_then(|look| u32::from_str_radix(&look.attribute("val")?, 16).ok());
        let bits = bits.unwrap_or(if look.is_some() { 0 } else { DEFAULT_LOOK });
        let is_on = |name, bit: u32| match look.and_then(|look| look.attribute(name)) {
            Some(value) => matches!(&*value, "1" | "true" | "on"),
            None => bits & bit != 0,
        };
        let [rows, columns] = bands.map(|size| size.unwrap_or(1).max(1));
        Self {
            rows: Banding {
                marks_first: is_on("firstRow", 0x20),
                marks_last: is_on("lastRow", 0x40),
                band: (!is_on("noHBand", 0x200)).then_some(rows),
            },
            columns: Banding {
                marks_first: is_on("firstColumn", 0x80),
                marks_last: is_on("lastColumn", 0x100),
                band: (!is_on("noVBand", 0x400)).then_some(columns),
            },
        }
    }

    /// Whether a cell is in each of [`REGIONS`]. Its row and column are each an index and a count.
    pub fn at(&self, row: (usize, usize), column: (usize, usize)) -> [bool; REGIONS.len()] {
        let [top, bottom, odd_row, even_row] = self.rows.at(row);
        let [left, right, odd_column, even_column] = self.columns.at(column);
        [
            top && left,
            top && right,
            bottom && left,
            bottom && right,
            left,
            right,
            top,
            bottom,
            odd_row,
            even_row,
            odd_column,
            even_column,
            true,
        ]
    }
}

impl Banding {
    /// Whether a place is the first, the last, in an odd band, and in an even one.
    fn at(self, (index, count): (usize, usize)) -> [bool; 4] {
        let first = self.marks_first && index == 0;
        let last = self.marks_last && index + 1 == count;
        let band = self.band.filter(|_| !first && !last);
        let band = band.map(|size| (index - usize::from(self.marks_first)) / size % 2);
        [first, last, band == Some(0), band == Some(1)]
    }
}
