import { Button, Code, Group, Input, Stack } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconCheck, IconCopy } from '@tabler/icons-react';

/** Text to be pasted somewhere else, shown whole, with a copy button for each value. */
export function CopyField({ label, values }: { label: string; values: readonly string[] }) {
  return (
    <Stack gap={6} role="group" aria-label={label}>
      <Input.Label labelElement="div">{label}</Input.Label>
      {values.map((value) => (
        <CopyRow key={value} value={value} />
      ))}
    </Stack>
  );
}

function CopyRow({ value }: { value: string }) {
  const { copy, copied, error } = useClipboard();

  return (
    <div>
      <Group gap="xs" wrap="nowrap" align="start">
        <Code
          flex={1}
          p={8}
          bg="var(--page-background)"
          bd="1px solid var(--rule-colour)"
          style={{ userSelect: 'all', wordBreak: 'break-all' }}
        >
          {value}
        </Code>
        <Button
          variant="default"
          size="xs"
          h={36}
          flex="none"
          aria-label={`${copied ? 'Copied' : 'Copy'} ${value}`}
          leftSection={copied ? <IconCheck size={14} /> : <IconCopy size={14} />}
          onClick={() => copy(value)}
        >
          {copied ? 'Copied' : 'Copy'}
        </Button>
      </Group>
      {error && (
        <Input.Error role="alert" mt={4}>
          The browser did not allow copying. Select the text and copy it yourself.
        </Input.Error>
      )}
    </div>
  );
}
