import {
  IconAlertTriangle,
  IconBuildingCommunity,
  IconBuildingPlus,
  IconDatabase,
  IconHistory,
  IconProgress,
} from '@tabler/icons-react';
import { Outlet } from '@tanstack/react-router';
import { answerOf, api } from '../api/client';
import { boot } from '../boot';
import { AccountMenu } from '../session/account-menu';
import { sessionQuery } from '../session/session';
import { SessionGate } from '../session/session-gate';
import { SignInPage } from '../session/sign-in-page';
import type { NavigationGroup } from '../shell/navigation';
import { Shell } from '../shell/shell';
import { SignInNotSetUpPage } from './sign-in-not-set-up-page';

const NAVIGATION: NavigationGroup[] = [
  {
    title: 'Operator console',
    links: [
      {
        label: 'Tenants',
        to: '/operator',
        icon: IconBuildingCommunity,
        exact: true,
        alsoBelow: '/operator/tenants/',
      },
      { label: 'Onboarding', to: '/operator/onboard', icon: IconBuildingPlus },
      { label: 'Databases', to: '/operator/databases', icon: IconDatabase },
      { label: 'Operations', to: '/operator/operations', icon: IconProgress },
      { label: 'Failed jobs', to: '/operator/failed-jobs', icon: IconAlertTriangle },
      { label: 'Log', to: '/operator/log', icon: IconHistory },
    ],
  },
];

const operatorQuery = sessionQuery(() => answerOf(api.GET('/operator/api/v1/me')));
const endSession = () => answerOf(api.POST('/operator/auth/logout'));

export function OperatorShell() {
  if (!boot.operatorSignIn) {
    return <SignInNotSetUpPage />;
  }

  const signIn = (
    <SignInPage title="Sign in to the operator console" loginPath="/operator/auth/login">
      For those who run this platform. Members sign in at the address of their own organisation.
    </SignInPage>
  );

  return (
    <SessionGate query={operatorQuery} signIn={signIn}>
      {({ name }) => (
        <Shell
          name="Partywall"
          navigation={NAVIGATION}
          account={<AccountMenu name={name} detail="Operator" endSession={endSession} />}
        >
          <Outlet />
        </Shell>
      )}
    </SessionGate>
  );
}
