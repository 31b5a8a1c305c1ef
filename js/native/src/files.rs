//! The files that JavaScript reads and writes on the library's behalf.

use std::io;
use std::path::Path;

use tearoff::FileSystem;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const FILES_TYPE: &str = "
export interface Files {
    read(path: string): Uint8Array | undefined;
    write(path: string, contents: Uint8Array): void;
    remove(path: string): void;
}";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Files")]
    pub type Files;

    /// Gives `undefined` if there is no such file.
    #[wasm_bindgen(method, catch, js_name = read)]
    fn read_file(this: &Files, path: &str) -> Result<Option<Vec<u8>>, Thrown>;

    #[wasm_bindgen(method, catch, js_name = write)]
    fn write_file(this: &Files, path: &str, contents: &[u8]) -> Result<(), Thrown>;

    #[wasm_bindgen(method, catch, js_name = remove)]
    fn remove_file(this: &Files, path: &str) -> Result<(), Thrown>;

    /// A JavaScript `Error`.
    type Thrown;

    #[wasm_bindgen(method, getter)]
    fn message(this: &Thrown) -> String;
}

impl From<Thrown> for io::Error {
    fn from(thrown: Thrown) -> Self {
        io::Error::other(thrown.message())
    }
}

impl FileSystem for Files {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let contents = self.read_file(&path.to_string_lossy())?;
        contents.ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, "there is no such file"))
    }

    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
        Ok(self.write_file(&path.to_string_lossy(), contents)?)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        Ok(self.remove_file(&path.to_string_lossy())?)
    }
}
