export interface SocialOptions {}

export interface SocialControls {}
