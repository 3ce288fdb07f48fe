#!/usr/bin/env node
import { v4 } from '../index.js';

console.log(v4());
