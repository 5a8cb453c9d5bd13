export interface WorkshopOptions {}

export interface WorkshopControls {}
