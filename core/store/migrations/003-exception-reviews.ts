export const exceptionReviews = '';
