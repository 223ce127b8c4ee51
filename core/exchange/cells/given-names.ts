import { looseKey } from '../../model/values/text.ts';

const COMMON = new Set(
  (
    'aaron adam aisha alan albert alejandro alex alexander alexis alice alicia amanda amber amy ana andre andrea ' +
    'andrew angela ann anna anne anthony antonio april arthur ashley ava barbara ben benjamin beth betty beverly ' +
    'bill billy bob bobby bonnie brandon brenda brian brittany bruce carl carlos carmen carol carolyn catherine ' +
    'charles charlotte cheryl chloe chris christina christine christopher cindy claire cody connie craig crystal ' +
    'cynthia dan dana daniel danielle darrell david dawn debbie deborah debra denise dennis derek diana diane diego ' +
    'donald donna doris dorothy douglas dustin dylan edward elena eli elijah elizabeth ella ellen emily emma eric ' +
    'erin ethan eugene eva evelyn fatima frances frank gabriel gary george gerald gloria grace gregory hannah harold ' +
    'heather helen henry holly isaac isabel isabella jack jacob jacqueline jamal james jamie jane janet janice jason ' +
    'javier jean jeff jeffrey jennifer jeremy jerry jesse jessica jesus jill jim jo joan joe john jonathan jorge ' +
    'jose joseph joshua joyce juan judith judy julia julie justin karen katherine kathleen kathy katie kayla keisha ' +
    'keith kelly kenneth kevin kimberly kyle larry laura lauren liam linda lisa lori louis lucas lucia luis lynn ' +
    'manuel marcus margaret maria marie marilyn mark martha mary matthew megan mei melissa mia michael michelle ' +
    'miguel mike mohammed monica nancy natalie nathan nicholas nicole noah nora olivia omar pamela patricia patrick ' +
    'paul paula pedro peter philip priya rachel ralph randy raymond rebecca renee ricardo richard rita robert robin ' +
    'roger ronald rosa rose roy ruby ruth ryan sam samantha samuel sandra sara sarah scott sean shannon sharon ' +
    'shirley sofia sophia stephanie stephen steve steven sue susan tammy teresa terry theresa thomas tiffany timothy ' +
    'tina todd tom tony tonya tracy travis tyler valerie victor victoria vincent virginia walter wanda wayne wei ' +
    'wendy william willie yolanda zachary zoe'
  ).split(' '),
);

/** Enough of any payroll has one of these to show which way round a column's names are. */
export function isGivenName(word: string): boolean {
  return COMMON.has(looseKey(word));
}
