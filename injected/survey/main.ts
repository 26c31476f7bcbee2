import { survey } from './survey.ts';

// The build makes this the script's value, which is what the browser hands back to the extension.
export default survey();
