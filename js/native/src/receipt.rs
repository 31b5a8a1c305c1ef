//! A receipt's outputs.

use tearoff::PngOptions;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Receipt {
    receipt: tearoff::Receipt,
}

impl From<tearoff::Receipt> for Receipt {
    fn from(receipt: tearoff::Receipt) -> Self {
        Self { receipt }
    }
}

#[wasm_bindgen]
impl Receipt {
    pub fn text(&self) -> String {
        self.receipt.text()
    }

    pub fn json(&self) -> String {
        self.receipt.json()
    }

    pub fn pdf(&self) -> Option<Vec<u8>> {
        self.receipt.pdf()
    }

    pub fn svg(&self) -> Option<String> {
        self.receipt.svg()
    }

    /// The picture of the sheet with this index, or of the whole receipt.
    pub fn png(&self, sheet: Option<usize>, scale: u32, paper: bool) -> Result<Vec<u8>, JsError> {
        let options = PngOptions::new().scale(scale).paper(paper);
        let mut png = Vec::new();
        match sheet {
            Some(index) => {
                let Some(sheet) = self.receipt.sheets.get(index) else {
                    return Err(JsError::new(&format!("the receipt has no sheet {index}")));
                };
                sheet.write_png(&mut png, &options)?;
            }
            None => self.receipt.write_png(&mut png, &options)?,
        }
        Ok(png)
    }
}
