export interface NetworkingOptions {}

export interface NetworkingControls {}
