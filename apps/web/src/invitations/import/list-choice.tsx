import { Button, Divider, Grid, Textarea } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { FailureAlert } from '../../feedback/failure-alert';
import { Section } from '../../shell/section';
import { ColumnsGuide } from './columns-guide';
import { DropZone } from './drop-zone';
import { previewList, type Preview } from './send-list';

interface ListChoiceProps {
  pasted: string;
  onPaste: (text: string) => void;
  onPreview: (preview: Preview) => void;
}

export function ListChoice({ pasted, onPaste, onPreview }: ListChoiceProps) {
  const ofFile = useMutation({ mutationFn: previewList });
  const ofText = useMutation({ mutationFn: previewList });

  function previewFile(file: File) {
    ofText.reset();
    ofFile.mutate(file, { onSuccess: onPreview });
  }

  function previewText() {
    ofFile.reset();
    ofText.mutate(new File([pasted], 'The pasted list'), { onSuccess: onPreview });
  }

  return (
    <Grid gap="lg">
      <Grid.Col span={{ base: 12, md: 7 }}>
        <Section title="Your list" description="Up to 10,000 people and 5 MB.">
          <DropZone isBusy={ofFile.isPending} onFile={previewFile} />
          <FailureAlert error={ofFile.error} />
          <Divider label="or" />
          <Textarea
            label="Paste addresses"
            description="One on each line, or with commas between them. Cells from a spreadsheet work too, with their headings."
            placeholder={'ada@example.com\nBen Novak <ben@example.com>'}
            rows={5}
            resize="vertical"
            spellCheck={false}
            value={pasted}
            error={ofText.error?.message}
            errorProps={{ role: 'alert' }}
            onChange={(event) => {
              ofText.reset();
              onPaste(event.currentTarget.value);
            }}
          />
          <Button
            variant="default"
            ml="auto"
            disabled={pasted.trim() === ''}
            loading={ofText.isPending}
            onClick={previewText}
          >
            Preview
          </Button>
        </Section>
      </Grid.Col>
      <Grid.Col span={{ base: 12, md: 5 }}>
        <ColumnsGuide />
      </Grid.Col>
    </Grid>
  );
}
