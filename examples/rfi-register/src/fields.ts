import { z } from 'zod';

export const projectCode = z
  .string()
  .regex(/^[A-Z\d-]{1,12}$/, 'Use up to 12 capitals, digits and hyphens.');

export const text = (maxLength: number) =>
  z
    .string()
    .trim()
    .min(1)
    .max(maxLength)
    .refine((value) => !value.includes('\0'), 'Text cannot hold a NUL character.');
