//! The printer that takes its bytes as they come.

use tearoff::Sensors;
use wasm_bindgen::prelude::*;

use crate::receipt::Receipt;
use crate::setup::Setup;

#[wasm_bindgen]
pub struct Emulator {
    emulator: tearoff::Emulator,
}

#[wasm_bindgen]
impl Emulator {
    #[wasm_bindgen(constructor)]
    pub fn new(setup: Setup) -> Self {
        Self {
            emulator: tearoff::Emulator::new(&setup.options),
        }
    }

    /// Another printer in the same state.
    pub fn copy(&self) -> Self {
        Self {
            emulator: self.emulator.clone(),
        }
    }

    pub fn feed(&mut self, bytes: &[u8]) {
        self.emulator.feed(bytes);
    }

    pub fn idle(&mut self) {
        self.emulator.idle();
    }

    pub fn take(&mut self) -> Receipt {
        tearoff::js::take_receipt(&mut self.emulator).into()
    }

    pub fn finish(&mut self) -> Receipt {
        self.emulator.finish().into()
    }

    #[wasm_bindgen(js_name = takeReplies)]
    pub fn take_replies(&mut self) -> Vec<u8> {
        self.emulator.take_replies()
    }

    #[wasm_bindgen(js_name = isOffline)]
    pub fn is_offline(&self) -> bool {
        self.emulator.is_offline()
    }

    #[wasm_bindgen(js_name = isStopped)]
    pub fn is_stopped(&self) -> bool {
        self.emulator.is_stopped()
    }

    #[wasm_bindgen(js_name = nvMemory)]
    pub fn nv_memory(&self) -> Vec<u8> {
        self.emulator.nv_memory().to_bytes()
    }

    pub fn sensor(&self, name: &str) -> Result<bool, JsError> {
        Ok(*sensor_named(&mut self.emulator.sensors(), name)?)
    }

    /// Turns on the sensors that `names` lists, and the others off, all at the same moment.
    #[wasm_bindgen(js_name = setSensors)]
    pub fn set_sensors(&mut self, names: Vec<String>) -> Result<(), JsError> {
        let mut sensors = Sensors::default();
        for name in &names {
            *sensor_named(&mut sensors, name)? = true;
        }
        self.emulator.set_sensors(sensors);
        Ok(())
    }
}

fn sensor_named<'a>(sensors: &'a mut Sensors, name: &str) -> Result<&'a mut bool, JsError> {
    Ok(match name {
        "paperLow" => &mut sensors.paper_low,
        "paperOut" => &mut sensors.paper_out,
        "coverOpen" => &mut sensors.cover_open,
        "drawerOpen" => &mut sensors.drawer_open,
        "feedButton" => &mut sensors.feed_button,
        "cutterError" => &mut sensors.cutter_error,
        "headHot" => &mut sensors.head_hot,
        "fatalError" => &mut sensors.fatal_error,
        _ => return Err(JsError::new(&format!("there is no sensor {name}"))),
    })
}
