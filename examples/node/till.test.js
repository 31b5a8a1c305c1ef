import { render } from "tearoff";
import "tearoff/vitest";
import { expect, test } from "vitest";

import { receipt } from "./till.js";

const basket = [
  ["Green tea", 240],
  ["Cheese scone", 310],
];

test("the layout is unchanged", async () => {
  // tearoff.toml masks the time.
  await expect(receipt(basket)).toMatchReceipt("sale");
});

test("the total is the sum of the prices", async () => {
  const { text } = await render(receipt(basket));
  expect(text).toMatch(/^Total +5\.50$/m);
});
