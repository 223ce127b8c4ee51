import { build, install } from './set-up.js';

install();
build();
