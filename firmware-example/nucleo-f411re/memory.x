/* The STM32F411RE has 512K of flash. Sectors 6 and 7, of 128K each, are kept for snapshots. */
MEMORY
{
  FLASH : ORIGIN = 0x08000000, LENGTH = 256K
  RAM   : ORIGIN = 0x20000000, LENGTH = 128K
}
