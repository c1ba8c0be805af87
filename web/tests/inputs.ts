// Files for the tests, made here from the datasheets' figures.

/** An HD44780 on four lines, started as in its figure 24, and sent `Hi`. By default it stays off. */
export function capture(displayControl = 0x08): string {
  const names = ["RS", "E", "DB4", "DB5", "DB6", "DB7"];
  const lines = [
    "$timescale 1us $end",
    ...names.map((name, at) => `$var wire 1 ${"abcdef"[at]} ${name} $end`),
    "$enddefinitions $end #0 0a 0b 0c 0d 0e 0f",
  ];
  let now = 50_000;
  const nibble = (rs: number, value: number, wait: number) => {
    const data = [0, 1, 2, 3].map((bit) => `${(value >> bit) & 1}${"cdef"[bit]}`).join(" ");
    lines.push(`#${now} ${rs}a ${data}`, `#${now + 2} 1b`, `#${now + 4} 0b`);
    now += wait;
  };
  for (const value of [3, 3, 3, 2]) nibble(0, value, 5000);
  for (const transfer of [0x28, 0x08, 0x01, 0x06, displayControl, 0x148, 0x169]) {
    nibble(transfer >> 8, (transfer >> 4) & 15, 10);
    nibble(transfer >> 8, transfer & 15, 5000);
  }
  return `${lines.join("\n")}\n#${now}\n`;
}

/** A module's sheet of two pages. The second lists pin 3 twice. */
export function sheet(): string {
  const pins = "VSS VDD V0 RS R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7".split(" ");
  const rows = pins.map((name, at) => `${String(at === 3 ? 3 : at + 1).padEnd(12)}${name}`);
  const pages = [
    ["DEMO-2004A LCD module", "20 characters x 4 lines", "Controller: HD44780U"],
    ["Interface pins", "Pin No.     Symbol", ...rows],
  ];
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Kids [4 0 R 6 0 R] /Count 2 /MediaBox [0 0 595 842] >>",
    "<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>",
    ...pages.flatMap((lines, at) => {
      const text = `BT /F 11 Tf 16 TL 60 780 Td ${lines.map((line) => `(${line}) '`).join(" ")} ET`;
      return [
        `<< /Type /Page /Parent 2 0 R /Resources << /Font << /F 3 0 R >> >> /Contents ${5 + 2 * at} 0 R >>`,
        `<< /Length ${text.length} >>\nstream\n${text}\nendstream`,
      ];
    }),
  ];
  let file = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>`;
  return `${file}${table}${trailer}\nstartxref\n${file.length}\n%%EOF\n`;
}
