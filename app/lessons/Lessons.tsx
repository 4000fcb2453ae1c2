import type { ReactNode } from 'react';
import { usePage } from '../state/page';
import { Contents } from './Contents';
import { entryOf } from './course';
import './lessons.css';
import { LessonPage } from './LessonPage';

export default function Lessons(): ReactNode {
  const { id, step } = usePage((page) => page.lesson);
  const entry = entryOf(id);
  if (entry?.lesson) return <LessonPage {...entry} stepNumber={Math.min(step, entry.lesson.steps.length)} />;
  return <Contents missing={id !== null && !entry ? id : undefined} />;
}
