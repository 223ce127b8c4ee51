import type { ReactElement } from 'react';
import { NavLink } from 'react-router';
import { SCREEN_GROUPS } from './screens.tsx';
import classes from './shell.module.css';
import { useWorkspace } from './workspace.tsx';

export function Sidebar(): ReactElement {
  const { employer } = useWorkspace();
  return (
    <nav aria-label="Main" className={classes.sidebar}>
      <div className={classes.brand}>
        <img src="icon.svg" alt="" width={24} height={24} />
        ACA Desk
      </div>
      {SCREEN_GROUPS.map(({ heading, screens }) => (
        <div key={heading}>
          {heading && <div className={classes.groupHeading}>{heading}</div>}
          {screens.map(({ path, label, icon: Icon, standsAlone }) => {
            const content = (
              <>
                <Icon size={17} stroke={1.7} aria-hidden />
                {label}
              </>
            );
            return employer || standsAlone || path === '/' ? (
              <NavLink key={path} to={path} end={path === '/'} className={classes.link}>
                {content}
              </NavLink>
            ) : (
              <span key={path} role="link" aria-disabled className={classes.link}>
                {content}
              </span>
            );
          })}
        </div>
      ))}
    </nav>
  );
}
