/* A made-up demo for a small OLED. */
#define ROWS 32

void panel_init(void) {
    WriteCommand(0xAE);
    WriteCommand(0xA8);
    WriteCommand(ROWS - 1);
    WriteCommand(0xDA);
    WriteCommand(0x02);
    WriteCommand(0x81);
    WriteCommand(0x55);
    WriteCommand(0x8D);
    WriteCommand(0x14);
    delay_ms(10);
    WriteCommand(0xAF);
}
