export interface InputOptions {}

export interface InputControls {}
