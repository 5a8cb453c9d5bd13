export interface InventoryOptions {}

export interface InventoryControls {}
